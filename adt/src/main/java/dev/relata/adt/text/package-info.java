/** Input text, and errors that point into it. Every reader of a file format starts here. */
package dev.relata.adt.text;
