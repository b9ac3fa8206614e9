import { Component, type ReactNode } from 'react';

interface Props {
  /** A new one gets a new try. */
  payload: unknown;
  children: ReactNode;
}

interface State {
  payload?: unknown;
  failed: boolean;
}

/** A drawing that fails, or fails to load, must not take the half-filled form beside it down too. */
export class DrawingBoundary extends Component<Props, State> {
  override state: State = { failed: false };

  static getDerivedStateFromError(): State {
    return { failed: true };
  }

  static getDerivedStateFromProps({ payload }: Props, state: State): State | null {
    return payload === state.payload ? null : { payload, failed: false };
  }

  override render(): ReactNode {
    if (!this.state.failed) return this.props.children;
    return (
      <p className="p-4 text-muted-foreground">
        This card could not be drawn. The JSON tab shows what is sent.
      </p>
    );
  }
}
