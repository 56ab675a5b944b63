/** The command line. Its commands, flags and exit statuses are API; these classes are not. */
package io.speechbeam.pipelines;
