//! The macros that `dekatron_parts` gives a block.
//!
//! This crate is a part of `dekatron-hdl`, and has no stable interface of its own.

mod given;
mod integers;

use proc_macro::TokenStream;
use quote::quote;
use syn::punctuated::Punctuated;
use syn::{parse_macro_input, Data, DeriveInput, Error, Ident, Token};

/// `#[given(a, b)]` writes the constructor `Self::given(a, b)`, in which every other field is its default.
#[proc_macro_attribute]
pub fn given(names: TokenStream, item: TokenStream) -> TokenStream {
    let names = parse_macro_input!(names with Punctuated::<Ident, Token![,]>::parse_terminated);
    let written = given::expand(&Vec::from_iter(names), parse_macro_input!(item));
    written.unwrap_or_else(Error::into_compile_error).into()
}

/// On an `impl Logic`, lets its `hdl_gen` name constants and const parameters where it takes literals.
#[proc_macro_attribute]
pub fn integers(_arguments: TokenStream, item: TokenStream) -> TokenStream {
    integers::expand(parse_macro_input!(item)).into()
}

/// rust-hdl's attribute of this name. The logic is marked `inline`, so that a crate which simulates it
/// can optimise that alone, and this one, with its far longer syntax trees, need not be optimised.
#[proc_macro_attribute]
pub fn hdl_gen(_arguments: TokenStream, item: TokenStream) -> TokenStream {
    let update = proc_macro2::TokenStream::from(item);
    quote!(#[dekatron_parts::rust_hdl_gen] #[inline] #update).into()
}

/// As rust-hdl's derive of this name, for a block that runs only when one of its inputs changes.
#[proc_macro_derive(LogicBlock)]
pub fn logic_block(item: TokenStream) -> TokenStream {
    let block = parse_macro_input!(item as DeriveInput);
    let name = &block.ident;
    let Data::Struct(body) = &block.data else {
        let error = Error::new(name.span(), "a block is a struct");
        return error.to_compile_error().into();
    };
    // As in rust-hdl, a field that starts with `_` is no hardware.
    let named = body.fields.iter().filter_map(|field| field.ident.as_ref());
    let fields = Vec::from_iter(named.filter(|field| !field.to_string().starts_with('_')));
    let (generics, arguments, bounds) = block.generics.split_for_impl();
    quote! {
        impl #generics dekatron_parts::settle::Assembly for #name #arguments #bounds {
            #[inline(always)]
            fn each<const STAGE: u8>(&mut self) -> bool {
                false #(| dekatron_parts::settle::Part::step::<STAGE>(&mut self.#fields))*
            }

            #[inline]
            fn is_stirred(&self) -> bool {
                false #(|| dekatron_parts::settle::Part::is_news(&self.#fields))*
            }
        }

        impl #generics block::Block for #name #arguments #bounds {
            fn connect_all(&mut self) {
                self.connect();
                #(self.#fields.connect_all();)*
                dekatron_parts::settle::run(self);
            }

            #[inline]
            fn update_all(&mut self) {
                dekatron_parts::settle::pass(self);
            }

            #[inline]
            fn has_changed(&self) -> bool {
                dekatron_parts::settle::Assembly::is_stirred(self)
            }

            fn accept(&self, name: &str, probe: &mut dyn probe::Probe) {
                probe.visit_start_scope(name, self);
                #(self.#fields.accept(stringify!(#fields), probe);)*
                probe.visit_end_scope(name, self);
            }
        }
    }
    .into()
}
