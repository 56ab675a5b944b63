/**
 * The records that Speechbeam stores and streams, generated from their Avro schemas. It uses only
 * Avro.
 */
package io.speechbeam.schemas;
