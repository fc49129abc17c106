/** Finds the style of each result layer. It uses no other package. */
package org.geoadjust.sld.internal;
