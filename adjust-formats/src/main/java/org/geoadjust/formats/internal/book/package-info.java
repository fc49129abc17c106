/**
 * One model of a field book (setups and their sights, lines of staff readings, listed points), and its reduction to the
 * stations and observations of a draft. It knows no file format; it may use {@code draft}.
 */
package org.geoadjust.formats.internal.book;
