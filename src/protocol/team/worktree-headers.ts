/** The project of the caller's worktree. With it a client offers its files, should the backend be unable to read them. */
export const worktreeProjectHeader = 'x-holdover-checkout';
/** Says that the body is `{ checkout, body }`, and gives the method that is meant, since a GET can have no body. */
export const attachedHeader = 'x-holdover-attached';
