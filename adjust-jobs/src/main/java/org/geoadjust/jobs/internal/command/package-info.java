/** What a command is, what it is given and what it gives. It uses tables and options, and knows no command. */
package org.geoadjust.jobs.internal.command;
