/**
 * Makes layers, the summary and the verdict of an adjustment, in the user's units. It uses the core's results and the
 * CRS, and writes no file.
 */
package org.geoadjust.jobs.internal.output;
