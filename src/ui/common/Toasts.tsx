import { X } from "lucide-react";
import type { ReactElement } from "react";
import { Button, IconButton } from "./Button.tsx";
import { Notice } from "./Notice.tsx";
import { dismiss, useToasts } from "./notify.ts";

export function Toasts(): ReactElement {
  const toasts = useToasts((state) => state.toasts);
  return (
    <section className="toasts" aria-label="Messages" aria-live="polite">
      {toasts.map(({ id, tone, message, action }) => (
        <Notice
          key={id}
          tone={tone}
          actions={
            <>
              {action && (
                <Button
                  small
                  onClick={() => {
                    dismiss(id);
                    action.run();
                  }}
                >
                  {action.label}
                </Button>
              )}
              <IconButton small icon={X} label="Dismiss" onClick={() => dismiss(id)} />
            </>
          }
        >
          {message}
        </Notice>
      ))}
    </section>
  );
}
