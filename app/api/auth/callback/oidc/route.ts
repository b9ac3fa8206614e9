export { finishSingleSignOn as GET } from '../../single-sign-on-flow';
