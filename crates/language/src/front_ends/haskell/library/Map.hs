-- A map is its list of pairs by ascending keys, which are evaluated. `M.insert` is `map_insert`.
module Data.Map where

data Map_ k v = Map_ [(k, v)]

of_ascending_keys s = foldr (\(k, _) rest -> k `seq` rest) (Map_ s) s

map_empty = Map_ []
map_singleton k v = of_ascending_keys [(k, v)]
map_fromList s = foldl (\m (k, v) -> map_insert k v m) map_empty s
map_fromListWith f s = foldl (\m (k, v) -> map_insertWith f k v m) map_empty s
map_toList (Map_ s) = s
map_toAscList m = map_toList m
map_assocs m = map_toList m
map_keys m = map fst (map_toList m)
map_elems m = map snd (map_toList m)
map_null m = null (map_toList m)
map_size m = length (map_toList m)
map_lookup !k (Map_ s) = case dropWhile ((< k) . fst) s of (j, v) : _ | j == k -> Just v; _ -> Nothing
map_member k m = isJust (map_lookup k m)
map_notMember k m = not (map_member k m)
map_findWithDefault z k m = fromMaybe z (map_lookup k m)
map_at m k = map_findWithDefault (error "it looks up a key that is not in the map") k m
map_insert k v m = map_insertWith const k v m
map_insertWith f k v m = map_alter (Just . maybe v (f v)) k m
map_adjust f k m = map_alter (fmap f) k m
map_delete k m = map_alter (const Nothing) k m
map_map f (Map_ s) = of_ascending_keys [(k, f v) | (k, v) <- s]
map_findMin (Map_ s) = head s

map_alter f !k (Map_ s) = of_ascending_keys (altered s)
  where
    altered ((j, v) : t) | j < k = (j, v) : altered t | j == k = entry (Just v) t
    altered t = entry Nothing t
    entry old t = maybe t (\v -> (k, v) : t) (f old)
