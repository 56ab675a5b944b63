/**
 * What the commands share: the options for reading and for encoding, messages, the progress bar and
 * exit statuses. It may use the libraries below this module, and no other package of it.
 */
package io.speechbeam.pipelines.cli;
