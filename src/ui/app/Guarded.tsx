import { Suspense, type ReactElement, type ReactNode } from "react";
import { ErrorBoundary } from "../common/ErrorBoundary.tsx";
import { useStudy } from "../store/study.ts";

/** A part of the page that may load late, and whose fault stays its own. The next edit tries it again. */
export function Guarded({ name, children }: { name: string; children: ReactNode }): ReactElement {
  const study = useStudy((state) => state.study);
  return (
    <ErrorBoundary name={name} resetKey={study}>
      <Suspense>{children}</Suspense>
    </ErrorBoundary>
  );
}
