import { Component, type ReactNode } from "react";
import { Button } from "./Button.tsx";
import { EmptyState } from "./EmptyState.tsx";
import { messageOf } from "./notify.ts";

interface ErrorBoundaryProps {
  /** Begins the sentence "… could not be shown". */
  name: string;
  /** A change of it tries the children again. */
  resetKey?: unknown;
  children: ReactNode;
}

/** Keeps a view that throws from taking the page with it. */
export class ErrorBoundary extends Component<ErrorBoundaryProps, { cause: string | null }> {
  override state: { cause: string | null } = { cause: null };

  static getDerivedStateFromError(error: unknown): { cause: string } {
    return { cause: messageOf(error) };
  }

  override componentDidUpdate(before: ErrorBoundaryProps): void {
    if (before.resetKey !== this.props.resetKey && this.state.cause !== null) this.setState({ cause: null });
  }

  override render(): ReactNode {
    if (this.state.cause === null) return this.props.children;
    return (
      <div role="alert" className="view-fault">
        <EmptyState
          title={`${this.props.name} could not be shown`}
          action={
            // A browser remembers a script that failed to load until the page is loaded again.
            /module|preload/i.test(this.state.cause) ? (
              <Button onClick={() => location.reload()}>Reload the page</Button>
            ) : (
              <Button onClick={() => this.setState({ cause: null })}>Try again</Button>
            )
          }
        >
          Your study is unharmed, and the rest of the page still works. The cause: {this.state.cause}
        </EmptyState>
      </div>
    );
  }
}
