//! What a long check has measured.

/// Hands these Markdown tables to scripts/long-checks.sh, which records them if the check passes.
pub fn keep(tables: &str) {
    if let Some(path) = std::env::var_os("DEKATRON_FIGURES") {
        std::fs::write(path, format!("{}\n", tables.trim())).unwrap();
    }
}
