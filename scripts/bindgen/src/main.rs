//! The one job of wasm-bindgen-cli that a build needs. That tool also holds a test runner with a TLS stack, and
//! takes minutes to compile.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, module, folder, name] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("Usage: bindgen MODULE.wasm FOLDER NAME".into());
    };
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen.input_path(module).web(true)?.typescript(true).omit_default_module_path(true).remove_name_section(true);
    // The readers start afresh after a trap.
    bindgen.reset_state_function(name == "readers").out_name(name);
    Ok(bindgen.generate(folder)?)
}
