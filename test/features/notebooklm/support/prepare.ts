import { install } from './program';

install();
