//! Every link in the manual leads somewhere, and so does every mention of a page in the sources.

use crate::checkout::in_checkout;
use std::fs;
use std::path::{Path, PathBuf};

/// The files under `folder`, but for what is built or hidden.
fn files(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in folder.read_dir().unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        if !entry.file_type().unwrap().is_dir() {
            found.push(entry.path());
        } else if !name.starts_with('.') && !["target", "build", "node_modules"].contains(&&*name) {
            found.extend(files(&entry.path()));
        }
    }
    found
}

/// A page without its blocks of code.
fn prose(page: &Path) -> String {
    let text = fs::read_to_string(page).unwrap();
    text.split("\n```").step_by(2).collect()
}

/// The anchors that GitHub gives to a page's headings.
fn anchors(page: &Path) -> Vec<String> {
    let text = prose(page).to_lowercase();
    let headings = text.lines().filter(|line| line.starts_with('#'));
    let anchor = |heading: &str| {
        let kept = heading.replace(|c: char| !c.is_alphanumeric() && !" -_".contains(c), "");
        kept.trim().replace(' ', "-")
    };
    headings.map(anchor).collect()
}

/// True unless `link`, on `page`, names a file that is not there, or a heading that is not there once.
fn is_alive(page: &Path, link: &str) -> bool {
    let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
    let target = match file {
        "" => page.to_owned(),
        _ => page.with_file_name(file),
    };
    let is_anchored = || anchors(&target).iter().filter(|it| *it == anchor).count() == 1;
    link.contains("://") || (target.exists() && (anchor.is_empty() || is_anchored()))
}

#[test]
fn no_link_is_dead() {
    let (readme, mut dead, mut count) = (in_checkout("README.md"), Vec::new(), 0);
    for file in files(readme.parent().unwrap()) {
        let mut check = |page: &Path, link: &str| {
            count += 1;
            dead.extend((!is_alive(page, link)).then(|| format!("{}: {link}", file.display())));
        };
        if file.extension().is_some_and(|it| it == "md") {
            let outside_code = String::from_iter(prose(&file).split('`').step_by(2));
            let links = outside_code.split("](").skip(1);
            links.for_each(|rest| check(&file, rest.split(')').next().unwrap()));
        }
        let text = fs::read_to_string(&file).unwrap_or_default();
        for (at, start) in text.match_indices("docs/") {
            let is_path = |c: char| c.is_ascii_alphanumeric() || "-#.".contains(c);
            let name = text[at + start.len()..]
                .split(|c| !is_path(c))
                .next()
                .unwrap();
            // The data sheet is in the project that is written for a shuttle.
            if name.contains(".md") && !name.starts_with("info.md") && !text[..at].ends_with('/') {
                check(&readme, &format!("{start}{}", name.trim_end_matches('.')));
            }
        }
    }
    assert!(dead.is_empty() && count > 100, "of {count}: {dead:#?}");
    for link in ["absent.md", "#absent", "CONTRIBUTING.md#licence"] {
        assert!(!is_alive(&readme, link), "{link}");
    }
}

#[test]
fn the_readme_lists_every_page() {
    let readme = fs::read_to_string(in_checkout("README.md")).unwrap();
    for page in files(&in_checkout("docs")) {
        let name = page.file_name().unwrap().to_str().unwrap();
        let is_listed = readme.contains(&format!("](docs/{name}) |"));
        assert!(is_listed || !name.ends_with(".md"), "{name}");
    }
}
