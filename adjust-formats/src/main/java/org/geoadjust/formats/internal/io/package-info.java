/**
 * What the file formats share: encodings, buffers, limits and the safe replacement of files. It uses tables, and no
 * format.
 */
package org.geoadjust.formats.internal.io;
