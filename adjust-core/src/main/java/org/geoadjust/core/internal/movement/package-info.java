/**
 * Compares two epochs of a network: which marks stayed, and how the other stations moved against them. It uses the
 * engine and its solutions, and nothing in the core uses it.
 */
package org.geoadjust.core.internal.movement;
