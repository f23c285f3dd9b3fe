//! What users of `default-features = false` rely on. The crate is `no_std` there, but their programs need not be.

use qdigest::{Bucket, Codec, Digest, Fold, WireFormat};

#[test]
fn an_error_is_a_standard_error() {
    let error: Box<dyn std::error::Error + Send + Sync> = Digest::from_values(&[9], 8, 5).unwrap_err().into();
    assert_eq!(error.to_string(), "The reading at index 0 is 9, but must be a whole number from 1 to 8.");
}

#[test]
fn plain_data_has_its_serde_traits() -> Result<(), Box<dyn std::error::Error>> {
    let (buckets, wire, fold): (Vec<Bucket>, WireFormat, Fold) =
        serde_json::from_str(r#"[[{ "id": 10, "count": 2 }], "packed", "path"]"#)?;
    assert_eq!(fold, Fold::Path);

    let codec = Codec::new(wire, 8, 15)?;
    let digest = codec.decode(&codec.encode(&Digest::from_buckets(buckets, 8, 5)?)?, 5)?;
    assert_eq!(serde_json::to_string(&digest.quantile(0.5)?)?, r#"{"value":3.0,"low":3.0,"high":3.0,"estimate":3.0}"#);
    Ok(())
}
