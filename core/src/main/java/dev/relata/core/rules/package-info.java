/**
 * Relations made of named rules: their form, the planner that orders their premises, and the goals that give their
 * answers, build their derivations and check them. Uses the machine and the tables.
 */
package dev.relata.core.rules;
