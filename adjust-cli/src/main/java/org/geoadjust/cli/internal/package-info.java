/**
 * The command line. Its subcommands and options are made from the register of commands. It may use every other module,
 * and nothing uses it.
 */
package org.geoadjust.cli.internal;
