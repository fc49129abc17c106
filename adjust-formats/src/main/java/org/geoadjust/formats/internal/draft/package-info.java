/**
 * A network as another program's file gives it, on its way to the ordinary input tables. It uses the input's columns,
 * and no reader.
 */
package org.geoadjust.formats.internal.draft;
