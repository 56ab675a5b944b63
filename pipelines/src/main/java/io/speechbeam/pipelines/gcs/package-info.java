/** Google Cloud Storage through Beam's connector. Not API. */
package io.speechbeam.pipelines.gcs;
