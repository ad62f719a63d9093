// Before the tests start, since a test worker that is blocked for a minute loses touch with the runner.
export { installCodeServer as setup } from '../../scripts/lib/code-server';
