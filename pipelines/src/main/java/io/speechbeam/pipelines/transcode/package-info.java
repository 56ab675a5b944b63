/**
 * The command {@code transcode}: wires the batch transforms together and prints their result. It
 * may use cli, engine and the transforms. Not API.
 */
package io.speechbeam.pipelines.transcode;
