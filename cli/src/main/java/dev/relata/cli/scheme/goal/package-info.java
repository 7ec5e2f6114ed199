/**
 * Goals as Scheme's values, and the relations that are staged from them for the engine's compiler. Untrusted; uses
 * {@code eval}.
 */
package dev.relata.cli.scheme.goal;
