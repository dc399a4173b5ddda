// Jest keeps 100 frames of each error, and property tests throw many thousands.
Error.stackTraceLimit = 6;
