/** Reads DynaML, the XML input of DynAdjust. It uses the draft and CRSs. */
package org.geoadjust.formats.internal.dynaml;
