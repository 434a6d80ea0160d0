/** Runs before each test file, so that commands which are called in its process find the machine's files. */
import { mount } from '../../src/commands/files/disk.js';
import { REAL_DISK } from '../../src/node/disk.js';

mount(REAL_DISK);
