/**
 * The rules for writing adjusted positions back to the stations, whatever holds them. It uses the input's columns; the
 * formats and the processes do the writing.
 */
package org.geoadjust.jobs.internal.update;
