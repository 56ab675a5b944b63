/** Finds a job's input files, bundles included, and spreads them over the workers. */
package io.speechbeam.transforms.files;
