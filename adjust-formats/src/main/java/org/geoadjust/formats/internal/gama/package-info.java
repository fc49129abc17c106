/** Reads the XML input of GNU Gama. It uses the draft. */
package org.geoadjust.formats.internal.gama;
