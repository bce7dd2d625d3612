//! Writes a block's constructor.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::{Error, ItemStruct, Result, Type};

pub fn expand(names: &[Ident], block: ItemStruct) -> Result<TokenStream> {
    let fields = || {
        block
            .fields
            .iter()
            .filter_map(|it| Some((it.ident.as_ref()?, &it.ty)))
    };
    let kind = |name: &Ident| {
        let found = fields().find(|field| field.0 == name).map(|field| field.1);
        found.ok_or_else(|| Error::new(name.span(), "the block has no such field"))
    };
    let kinds = names.iter().map(kind).collect::<Result<Vec<_>>>()?;
    let others = fields().filter(|field| !names.contains(field.0));
    let others = others.map(|(name, kind)| match is_constant(kind) {
        true => quote!(#name: Constant::new(Default::default())),
        false => quote!(#name: Default::default()),
    });
    let (name, (generics, arguments, bounds)) = (&block.ident, block.generics.split_for_impl());
    Ok(quote! {
        #block

        impl #generics #name #arguments #bounds {
            #[allow(clippy::duplicate_underscore_argument, reason = "they are named as the fields are")]
            fn given(#(#names: #kinds),*) -> Self {
                Self { #(#names,)* #(#others,)* }
            }
        }
    })
}

/// rust-hdl's `Constant` has no default of its own.
fn is_constant(kind: &Type) -> bool {
    matches!(kind, Type::Path(it) if it.path.segments[0].ident == "Constant")
}
