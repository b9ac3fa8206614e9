export { startSingleSignOn as GET } from '../single-sign-on-flow';
