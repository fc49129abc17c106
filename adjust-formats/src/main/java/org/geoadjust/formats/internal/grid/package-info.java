/**
 * Makes a table of rows of cells as people lay them out, in text or in a workbook: finds the heading, and accounts for
 * every line that is no row. It uses {@code io} and the field names of adjust-jobs, and knows no file format.
 */
package org.geoadjust.formats.internal.grid;
