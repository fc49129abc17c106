/**
 * Parsers of the files that total stations, levels and their controllers write. Each enters its records in a field
 * book and reduces nothing itself. They may use {@code book} and {@code draft}.
 */
package org.geoadjust.formats.internal.instrument;
