/** The HTML page that {@code --html} writes. Untrusted; uses no other package of this module. */
package dev.relata.cli.page;
