/** The output of a route that answers with a file's own bytes, and not with JSON. */
export interface Download {
  name: string;
  media_type: string;
  data: Uint8Array;
}
