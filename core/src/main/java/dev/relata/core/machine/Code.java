package dev.relata.core.machine;

/** A compiled goal, and the size of the array of slots that it runs in. Its arguments fill the first slots. */
record Code(Block entry, int slots) {}
