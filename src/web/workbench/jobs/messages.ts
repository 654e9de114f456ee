// What the workbench and a job's process say to each other.

export interface JobOrder {
  /** The compiled file whose default export does the work, from dist/web/workbench, such as `files/build-task.js`. */
  readonly module: string;
  readonly input: unknown;
}

/** The second argument of that function. Its names are those of a build's options. */
export interface JobListeners {
  readonly onProgress: (step: string, done?: number, total?: number) => void;
  readonly onMessage: (message: string) => void;
}

export interface JobProgress {
  readonly step: string;
  readonly done?: number | undefined;
  readonly total?: number | undefined;
}

export interface JobFailure {
  /** `refused` is a UserError, `stopped` a process that was ended from outside, and `fault` a fault of Pealdis. */
  readonly cause: 'refused' | 'noRecords' | 'locked' | 'diskFull' | 'damaged' | 'stopped' | 'fault';
  readonly message: string;
}

export type JobMessage =
  | { readonly progress: JobProgress }
  | { readonly message: string }
  | { readonly result: unknown }
  | { readonly failure: JobFailure };

/** What a page that shows a running job asks for. */
export interface JobState {
  readonly hasEnded: boolean;
  readonly text: string;
  /** From 0 to 100, or absent if it cannot be told. */
  readonly percent?: number | undefined;
}
