export interface LevelRequest {
  /** The first period, and its first level, unless given. */
  period?: string;
  level?: string;
  /** Replays this sample's outages and hydrology. */
  sample?: number;
  /** Taken out besides maintenance and the sample's outages. */
  outages?: string[];
  hydrology?: number;
}
