package publicdata

// glottolog is the classification that the Panoan and Polynesian trees are cut from.
var glottolog = Dataset{
	Path: "glottolog/classification.nex", repository: "glottolog/glottolog-cldf", commit: "b6d3ea20a1a305a94b1e8a1198943f26b7bd2756",
	files: []file{
		{"cldf/classification.nex", "glottolog/classification.nex", 156620, "d88ef707b96549b310ade1b81c7e5268797773d9c516780ec8b0a3b20128e251"},
	},
}

const glottologCredit = "; tree from Glottolog, by Hammarström, Forkel, Haspelmath and Bank"

// micronesianTree is model-written, after the subgrouping that the dataset reconstructs.
const micronesianTree = `(kosraean, (gilbertese, (marshallese, (
	(pohnpeian, mokilese, pingilapese)Pohnpeic,
	(chuukese, mortlockese, puluwatese, satawalese, saipancarolinian, saipancaroliniant, woleaian, ulithian, puloannan, sonsorolese)Chuukic
)PohnpeicChuukic)Western)Central)Micronesian;`

// fieldData lists the families whose words have affixes, loans and many gaps.
func fieldData() []Dataset {
	return []Dataset{{
		Name: "panoan", About: "19 Panoan languages with their ancestor, as a CLDF Wordlist",
		Credit:  "Oliveira (2014), Contribuições para a reconstrução do Protopáno, digitised by Blum and Barrientos" + glottologCredit,
		Licence: "CC BY 4.0", Gold: "Proto-Panoan", Path: "oliveiraprotopanoan-cldf",
		repository: "pano-tacanan-history/oliveiraprotopanoan", commit: "b94ea356c0cb4bee6f04495c75f66f2f52b34fec",
		files: []file{
			{"cldf/cldf-metadata.json", "oliveiraprotopanoan-cldf/cldf-metadata.json", 14480, "e34518b604c0b3a26d15b2f205540475e67d1822c4b50f01e21fa21e570237a6"},
			{"cldf/cognates.csv", "oliveiraprotopanoan-cldf/cognates.csv", 607358, "d5354760bdead32c5dc4f2dc03767c33f30d0a11091be7a7f82cd4eebfbd80a3"},
			{"cldf/forms.csv", "oliveiraprotopanoan-cldf/forms.csv", 1441518, "c6f9524d824f3bb8e784c851f0b8713389565a9fbe8e2d3def71f53a2ff1c994"},
			{"cldf/languages.csv", "oliveiraprotopanoan-cldf/languages.csv", 1812, "02a29c9865666d36d0dc27abc55fe6dc514da64784e392396193040577601cc6"},
			{"cldf/parameters.csv", "oliveiraprotopanoan-cldf/parameters.csv", 20784, "141596ea1a5d8f1c3ad98990b29cff9db2dc5baa23c0bcb03651f7a57334cecf"},
			{"cldf/sources.bib", "oliveiraprotopanoan-cldf/sources.bib", 15224, "b2168fc9ec335e87235ac3ceeaae4c40d76d05ecb6cfa609ded8787f7cb4cf7b"},
		},
		benchmark: &benchmark{family: &family{proto: "Proto-Panoan", dialects: map[string]string{"mari1443": "shar1245"}}},
	}, {
		Name: "polynesian", About: "30 Polynesian languages with their ancestor, as a CLDF Wordlist",
		Credit:  "Walworth (2018), Polynesian Segmented Data" + glottologCredit,
		Licence: "CC BY 4.0", Gold: "Polynesian", Path: "walworthpolynesian-cldf",
		repository: "lexibank/walworthpolynesian", commit: "515aa7fd5210949e79b57d5dd5dfb8a8ae9644d7",
		files: []file{
			{"cldf/cldf-metadata.json", "walworthpolynesian-cldf/cldf-metadata.json", 13119, "4135c05f3b9bba9b5c3fc478c795a09b60bf770c8db2dc1985e91c55cabf02b1"},
			{"cldf/cognates.csv", "walworthpolynesian-cldf/cognates.csv", 743614, "20b25833570cb8ff4986a00f885aad62bcfcfdd50791206291819384f9abee6a"},
			{"cldf/forms.csv", "walworthpolynesian-cldf/forms.csv", 742456, "63c9b05ff2ad84686ebea10c278964c234e60aa525f8ae8dd313fb75d2f26f24"},
			{"cldf/languages.csv", "walworthpolynesian-cldf/languages.csv", 3171, "abba0a1b050268132b06a0f88b40e4de02d723ae7ed149b2fb580f77f9a2ad6f"},
			{"cldf/parameters.csv", "walworthpolynesian-cldf/parameters.csv", 6230, "6d591cc66de729a27027230420eef51f45a598e7ee85481d333523095934f774"},
			{"cldf/sources.bib", "walworthpolynesian-cldf/sources.bib", 5323, "896128ee910f0bb2b21d26c2ac777f2d288c93e8a4ebfa11b3f06595a5f658df"},
		},
		benchmark: &benchmark{family: &family{
			proto:    "Polynesian",
			dialects: map[string]string{"raiv1237": "aust1304", "ruru1237": "aust1304"},
		}},
	}, {
		Name: "micronesian", About: "the Micronesian Comparative Dictionary, with several proto-languages, as a CLDF Wordlist",
		Credit:  "Bender, Goodenough, Jackson, Marck, Rehg, Sohn, Trussel and Wang (2003), Proto-Micronesian Reconstructions",
		Licence: "CC BY 4.0", Gold: "protomicronesian", Path: "mcd-cldf",
		repository: "lexibank/mcd", commit: "1cabc586bbc463b6832ee68206cd10604f3c4053",
		files: []file{
			{"cldf/borrowings.csv", "mcd-cldf/borrowings.csv", 21149, "7b32a92ad22e04bb195f4f4116539d1671079843ee614a7bc0e69b2b4509af74"},
			{"cldf/cf.csv", "mcd-cldf/cf.csv", 30874, "12fbb279bb0ad9481d51db9e659594c2beea350df929cbd5a4d546edfce9faff"},
			{"cldf/cfitems.csv", "mcd-cldf/cfitems.csv", 100174, "8b19b90274a0f0b70fc89d49005e9a9f34f316d174758fe6ef29b9392f9edacb"},
			{"cldf/cldf-metadata.json", "mcd-cldf/cldf-metadata.json", 33107, "d96636869c7f055a24111bbf3bb65c4d0abd93d4c760c44c1177fe821037a814"},
			{"cldf/cognates.csv", "mcd-cldf/cognates.csv", 1685951, "a1fea7b53ce38158e678fe616be9cfa03bfad7887a745458e2a5a10f789cd6f9"},
			{"cldf/cognatesets.csv", "mcd-cldf/cognatesets.csv", 273434, "c20d5243a39bcb26a25fafae1e79d949ce67b83c50bb4a9a1d269a4ac34367b4"},
			{"cldf/forms.csv", "mcd-cldf/forms.csv", 3648856, "e74971a4ebb9da6d71c5f5463c7daaf9299383ba2adeb4e1a8a1d1416bebe0a4"},
			{"cldf/languages.csv", "mcd-cldf/languages.csv", 6510, "47f8dfede6af340e874b668ba7b897f0580a3a98e12ddc8f8a799b955234bf57"},
			{"cldf/media.csv", "mcd-cldf/media.csv", 357, "ae8f6b7ecf5bd42a6ebf496966cbb9387f3236b3a99f44a285836b99c63e0882"},
			{"cldf/parameters.csv", "mcd-cldf/parameters.csv", 591554, "cb9fad2ef4d479e058c695b9c20de77aa556fcf8d924fe41798a8be1b2e578d8"},
			{"cldf/sources.bib", "mcd-cldf/sources.bib", 23120, "4ceaded6d82c22a39d2c350cd38efbd8814d302f790e2fc87bcb24a359bd4e65"},
			{"cldf/trees.csv", "mcd-cldf/trees.csv", 159, "fe6f299d929eb6af391f4d2bf57ff59bb11228cf0cef7d7ed19334da10cc8da5"},
		},
		benchmark: &benchmark{
			languages: []string{
				"chuukese", "mortlockese", "puluwatese", "satawalese", "saipancarolinian", "saipancaroliniant", "woleaian", "ulithian",
				"puloannan", "sonsorolese", "pohnpeian", "mokilese", "pingilapese", "marshallese", "gilbertese", "kosraean",
			},
			family: &family{proto: "protomicronesian", inner: map[string]string{"Chuukic": "protochuukic"}, newick: micronesianTree},
		},
	}}
}
