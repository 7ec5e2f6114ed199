/** Checks sorts and resolves overloads, and assembles theories. */
package dev.relata.adt.assemble;
