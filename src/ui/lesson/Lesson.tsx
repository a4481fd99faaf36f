import { ArrowLeft, ChevronLeft, ChevronRight, Maximize, Moon, Presentation, Sun } from "lucide-react";
import { useEffect, useRef, useState, type MouseEvent, type ReactElement } from "react";
import { hintOf, useCommands } from "../commands/command.ts";
import { Button, IconButton } from "../common/Button.tsx";
import { ErrorBoundary } from "../common/ErrorBoundary.tsx";
import { toggleTheme, useTheme } from "../common/theme.ts";
import { showView } from "../store/view.ts";
import { addressOf, usePlace } from "./address.ts";
import { LESSON, toggleFullScreen } from "./keys.ts";
import { PAGES, STEP_COUNT, type LessonPage } from "./pages.ts";
import { PageContext } from "./progress.ts";
import "./lesson.css";

const TITLE = "Fictitious losses";

/** What was clicked or dragged gives up the focus, so that the arrows and Space go back to turning pages. */
function releaseFocus({ detail: clicks }: MouseEvent): void {
  if (clicks > 0 && document.activeElement instanceof HTMLElement) document.activeElement.blur();
}

function StepLinks({ current, presenting }: { current: LessonPage; presenting: boolean }): ReactElement {
  return (
    <nav className="lesson-steps" aria-label="Steps">
      {PAGES.map(({ id, title }) => (
        <a
          key={id}
          href={addressOf({ page: id, presenting })}
          title={title}
          aria-label={`Step ${id}: ${title}`}
          aria-current={id === current.id ? "step" : undefined}
        >
          {id}
        </a>
      ))}
    </nav>
  );
}

export function Lesson(): ReactElement {
  const { page: asked, presenting } = usePlace();
  const page = PAGES.find(({ id }) => id === asked) ?? PAGES[0];
  const index = PAGES.indexOf(page);
  const theme = useTheme((state) => state.theme);
  const [actions, setActions] = useState<HTMLElement | null>(null);
  const main = useRef<HTMLElement>(null);

  const turn = (pages: number): void => {
    const target = PAGES[Math.max(0, Math.min(PAGES.length - 1, index + pages))];
    if (target !== page) location.assign(addressOf({ page: target.id, presenting }));
  };
  const present = (on: boolean): void => {
    if (!on && document.fullscreenElement) toggleFullScreen();
    location.replace(addressOf({ page: page.id, presenting: on }));
  };
  useCommands(LESSON, { presenting, turn, present });

  useEffect(() => {
    const before = document.title;
    document.title = `${page.id}. ${page.title} · ${TITLE}`;
    main.current?.scrollTo(0, 0);
    return () => {
      document.title = before;
    };
  }, [page]);

  return (
    <div className="lesson" data-presenting={presenting} onClick={presenting ? releaseFocus : undefined}>
      <header className="lesson-bar">
        {!presenting && (
          <Button variant="quiet" icon={ArrowLeft} onClick={() => showView("network")}>
            <span className="lesson-wide-only">Workbench</span>
          </Button>
        )}
        <h1>{TITLE}</h1>
        <StepLinks current={page} presenting={presenting} />
        <IconButton
          icon={theme === "dark" ? Sun : Moon}
          label={theme === "dark" ? "Light theme" : "Dark theme"}
          onClick={toggleTheme}
        />
        {presenting && document.fullscreenEnabled && (
          <IconButton
            icon={Maximize}
            label={LESSON.commands.fullScreen.label}
            title={hintOf(LESSON.commands.fullScreen)}
            onClick={toggleFullScreen}
          />
        )}
        <Button
          icon={Presentation}
          title={presenting ? hintOf(LESSON.commands.stop) : undefined}
          onClick={(event) => {
            releaseFocus(event);
            present(!presenting);
          }}
        >
          <span className="lesson-wide-only">{presenting ? "Stop presenting" : "Present"}</span>
        </Button>
      </header>
      <main className="lesson-page" ref={main}>
        <p className="visually-hidden" aria-live="polite">
          Step {page.step} of {STEP_COUNT}: {page.title}
        </p>
        <PageContext value={{ ...page, presenting, actions }}>
          <ErrorBoundary key={page.id} name="This step">
            <page.Content />
          </ErrorBoundary>
        </PageContext>
      </main>
      <footer className="lesson-bar">
        <Button icon={ChevronLeft} disabled={index === 0} onClick={() => turn(-1)}>
          <span className="lesson-wide-only">Previous</span>
        </Button>
        <div className="lesson-actions" ref={setActions} />
        <Button variant="primary" disabled={index === PAGES.length - 1} onClick={() => turn(1)}>
          Next <ChevronRight aria-hidden />
        </Button>
      </footer>
    </div>
  );
}
