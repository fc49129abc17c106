/**
 * Reads a sheet of an Excel workbook, through fastexcel. It uses {@code grid} to find the table in the sheet, and
 * {@code io}. Nothing is written.
 */
package org.geoadjust.formats.internal.xlsx;
