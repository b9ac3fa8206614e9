export { GET, POST, PUT } from '../route';
