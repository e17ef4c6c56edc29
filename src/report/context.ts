/** What a reporter knows of the place where its text will be read. */
export interface ReportContext {
  readonly color: boolean;
  /** Columns. */
  readonly width: number;
  readonly verbose: boolean;
  /** The working folder relative to the repository's root, from which annotations count their paths. */
  readonly pathPrefix: string;
}
