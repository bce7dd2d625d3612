//! Lets the logic of a block name integer constants, where rust-hdl takes only literals.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{quote, ToTokens};
use std::collections::BTreeSet;
use syn::ItemImpl;

/// `hdl_gen` writes its functions as the block's own. `Logic` calls those, and gives the syntax tree
/// the value of each constant.
pub fn expand(logic: ItemImpl) -> TokenStream {
    let (block, items) = (&logic.self_ty, &logic.items);
    let (generics, _, bounds) = logic.generics.split_for_impl();
    let mut names = BTreeSet::new();
    for item in items {
        collect(item.to_token_stream(), &mut names);
    }
    let (names, attributes) = (names.iter(), &logic.attrs);
    quote! {
        #[allow(dead_code, reason = "nothing asks a block for its timing")]
        #(#attributes)*
        impl #generics #block #bounds {
            #(#items)*
        }

        impl #generics Logic for #block #bounds {
            #[inline(always)]
            fn update(&mut self) {
                Self::update(self)
            }

            fn connect(&mut self) {
                Self::connect(self)
            }

            fn hdl(&self) -> Verilog {
                let values = [#((stringify!(#names), #names as usize)),*];
                dekatron_parts::integers::known(Self::hdl(self), &values)
            }
        }
    }
}

/// The names in capitals, but for those at the end of a path, such as the variant `Source::X`.
fn collect(tokens: TokenStream, names: &mut BTreeSet<Ident>) {
    let mut ends_path = false;
    for token in tokens {
        match &token {
            TokenTree::Group(group) => collect(group.stream(), names),
            TokenTree::Ident(name) if !ends_path && is_in_capitals(&name.to_string()) => {
                names.insert(name.clone());
            }
            _ => {}
        }
        ends_path = matches!(token, TokenTree::Punct(mark) if mark.as_char() == ':');
    }
}

fn is_in_capitals(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && !name.contains(char::is_lowercase)
}
