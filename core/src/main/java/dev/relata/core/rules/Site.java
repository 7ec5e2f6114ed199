package dev.relata.core.rules;

/** Where a relation of rules is called from. */
enum Site {
    /** From a goal that is no rule's premise, so it must give each answer once. */
    OUTSIDE,
    /** From a rule that the relation does not depend on. A table further up drops any repeated answer. */
    ABOVE,
    /** From a rule of its own group. */
    RECURSIVE
}
