/** Reads, writes and updates delimited text. It uses tables and the shared tools of the formats. */
package org.geoadjust.formats.internal.csv;
