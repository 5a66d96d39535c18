-- A set is its ascending list, evaluated in full, so sets compare and print as GHC's do. `S.insert` is `set_insert`.
module Data.Set where

data Set_ a = Set_ [a]

of_ascending s = foldr seq (Set_ s) s

set_empty = Set_ []
set_singleton x = of_ascending [x]
set_fromList s = of_ascending (map head (group (sort s)))
set_toList (Set_ s) = s
set_toAscList s = set_toList s
set_elems s = set_toList s
set_null s = null (set_toList s)
set_size s = length (set_toList s)
set_member !x (Set_ s) = case dropWhile (< x) s of y : _ -> x == y; [] -> False
set_notMember x s = not (set_member x s)
set_insert x s = set_union (set_singleton x) s
set_delete !x s = set_filter (/= x) s
set_filter p (Set_ s) = of_ascending (filter p s)
set_map f (Set_ s) = set_fromList (map f s)
set_difference (Set_ []) _ = set_empty
set_difference s (Set_ t) = set_filter (`notElem` t) s
set_intersection s t = set_filter (`set_member` t) s
set_unions s = foldl set_union set_empty s
set_union (Set_ s) (Set_ t) = of_ascending (merge s t)
  where
    merge [] v = v
    merge u [] = u
    merge (x : u) (y : v) = if x < y then x : merge u (y : v) else if y < x then y : merge (x : u) v else x : merge u v

set_minView (Set_ []) = Nothing
set_minView (Set_ (x : s)) = Just (x, Set_ s)
set_lookupMin s = listToMaybe (set_toList s)
set_findMin s = fromMaybe (error "it takes the least of an empty set") (set_lookupMin s)
set_findMax (Set_ s) = last s
set_deleteMin (Set_ s) = of_ascending (drop 1 s)
set_deleteFindMin s = fromMaybe (error "it takes the least of an empty set", set_empty) (set_minView s)
