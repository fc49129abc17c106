/** The HTML report with its map and charts. It shows what the output layers hold, and computes no figure of its own. */
package org.geoadjust.jobs.internal.report;
