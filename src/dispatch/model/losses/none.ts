import type { LossForm } from "./form.ts";

export const none: LossForm = { curve: undefined, segmented: false, spills: false, formulate: () => {} };
