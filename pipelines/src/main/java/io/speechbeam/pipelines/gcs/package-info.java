/**
 * Google Cloud Storage for {@code gs://} locations. It registers itself through Beam's service
 * loader, and is also built as a jar of its own for other people's pipelines. So it may use only
 * the transforms' storage package and Beam's GCP module: no command line and no runner. Not API.
 */
package io.speechbeam.pipelines.gcs;
